      *> The control block of GXCMD$, which runs a program on the PC:
      *>     CALL "GXCMD$" USING CM
       01  CM.
      *>   The version of this block, which must be 1.
           02  CMVERS  PIC S9(4) COMP-5 VALUE 1.
      *>   The window: 0 normal, 1 maximised, 2 minimised,
      *>   3 minimised and in the background.
           02  CMSHOW  PIC 9(2)  COMP-5 VALUE 0.
      *>   0 returns once the program has started. 1 waits for its end.
           02  CMWAIT  PIC 9(2)  COMP-5 VALUE 0.
      *>   The length and the address of the working directory.
      *>   With 0 a zero byte ends it, and with -1 there is none.
           02  CMDIRL  PIC S9(4) COMP-5 VALUE -1.
           02  CMDIRP  USAGE POINTER    VALUE NULL.
      *>   The length and the address of the command line.
      *>   With 0 a zero byte ends it.
           02  CMFILL  PIC S9(4) COMP-5 VALUE 0.
           02  CMFILP  USAGE POINTER    VALUE NULL.
