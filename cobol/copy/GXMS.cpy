      *> The control block of GXMSG$, which shows a message box:
      *>     CALL "GXMSG$" USING MS
      *> A call with no block removes the box.
       01  MS.
      *>   The length and the address of the title. With 0 a zero byte
      *>   ends it. If neither is set, the box has no title.
           02  MSTLEN  PIC S9(4) COMP-5 VALUE 0.
           02  MSTPTR  USAGE POINTER    VALUE NULL.
      *>   The length and the address of the message.
      *>   With 0 a zero byte ends it.
           02  MSMLN   PIC S9(4) COMP-5 VALUE 0.
           02  MSMPTR  USAGE POINTER    VALUE NULL.
      *>   0 is a normal box, and 1 is one that flashes.
           02  MSOPT   PIC S9(4) COMP-5 VALUE 0.
      *>   The place: 0 centre, 1 top left, 2 top right, 3 bottom left,
      *>   4 bottom right. Add 64 to have MSFONT count.
           02  MSPOS   PIC 9(2)  COMP-5 VALUE 0.
      *>   0 is the label font, and 1 to 8 are the fonts of GX.INI.
           02  MSFONT  PIC 9(2)  COMP-5 VALUE 0.
