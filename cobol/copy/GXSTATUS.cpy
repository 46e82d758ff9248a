      *> How the last call of a GX routine has ended. Both fields are 0
      *> after a success.
       01  GX-STATUS EXTERNAL.
      *>   $$COND, which is the last two digits of an EXIT's code.
           02  GX-COND PIC 9(9) COMP-5.
      *>   $$CRES, a Windows error number, for the EXITs that have one.
           02  GX-CRES PIC 9(9) COMP-5.
      *> What has become of the program of the last GXCMD$.
       01  GX-PROGRAM EXTERNAL.
      *>   Its exit status if it was waited for, and otherwise 0.
           02  GX-PROGRAM-STATUS  PIC 9(9) COMP-5.
      *>   0 if it did not start, so that it is safe to try again.
      *>   1 if it did. 2 if the link broke before the PC could say.
           02  GX-PROGRAM-STARTED PIC 9(9) COMP-5.
