      *> The control block of GXARC$, which archives a file of the PC:
      *>     CALL "GXARC$" USING AR
       01  AR.
      *>   The version of this block, which must be 1.
           02  ARVERS  PIC 9(2)  COMP-5 VALUE 1.
      *>   The length and the address of the file's name.
      *>   With 0 a zero byte ends it.
           02  ARFILL  PIC S9(4) COMP-5 VALUE 0.
           02  ARFILP  USAGE POINTER    VALUE NULL.
      *>   The length and the address of the dialog's directory.
      *>   With 0 a zero byte ends it, and with -1 there is none.
           02  ARDIRL  PIC S9(4) COMP-5 VALUE -1.
           02  ARDIRP  USAGE POINTER    VALUE NULL.
