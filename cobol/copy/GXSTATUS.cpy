      *> How the last call of a GX routine has ended. Both fields are 0
      *> after a success.
       01  GX-STATUS EXTERNAL.
      *>   $$COND, which is the last two digits of an EXIT's code.
           02  GX-COND PIC 9(9) COMP-5.
      *>   $$CRES, a Windows error number, for the EXITs that have one.
           02  GX-CRES PIC 9(9) COMP-5.
      *> The exit status of the program that GXCMD$ has waited for. It
      *> is 0 after any other call of GXCMD$.
       01  GX-PROGRAM-STATUS EXTERNAL PIC 9(9) COMP-5.
