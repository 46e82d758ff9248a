      *> The control block of MBOX$, which asks the operator:
      *>     CALL "MBOX$" USING MB text
      *> For MBBTN 7, a timeout in seconds may follow the text.
       01  MB.
      *>   The length of the text, up to 8000.
      *>   With 0 a zero byte ends it.
           02  MBLEN   PIC S9(4) COMP-5 VALUE 0.
      *>   The title.
           02  MBTIT   PIC X(132)       VALUE SPACES.
      *>   The buttons: 1 Abort, Retry and Ignore; 2 OK; 3 OK and
      *>   Cancel; 4 Retry and Cancel; 5 Yes and No; 6 Yes, No and
      *>   Cancel; 7 OK, which is pressed by itself at the timeout.
           02  MBBTN   PIC 9(2)  COMP-5 VALUE 5.
      *>   The icon: 1 exclamation, 2 information, 3 question, 4 stop.
           02  MBICON  PIC 9(2)  COMP-5 VALUE 3.
      *>   The default button's place from the left, or 0 for none.
           02  MBDEF   PIC 9(2)  COMP-5 VALUE 0.
      *>   The answer: 1 OK, 2 Yes, 3 No, 4 Cancel, 5 Abort, 6 Retry,
      *>   7 Ignore. It is 0 after an EXIT.
           02  MBRTN   PIC 9(2)  COMP-5 VALUE 0.
