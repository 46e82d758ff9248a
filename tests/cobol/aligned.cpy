      * Items on whose size and slack GnuCOBOL agrees with IBM.
      * aligned.cob fills them in.
       01  SYNCED.
           05  KIND         PIC X.
           05  HALF         PIC S9(4) COMP SYNC.
           05  GAP-1        PIC X.
           05  WORDED.
               10  WHOLE    PIC S9(9) COMP SYNC.
           05  GAP-2        PIC X.
           05  DOUBLED      COMP-2 SYNC.
           05  GAP-3        PIC X.
           05  SLOT         INDEX SYNC.
           05  GAP-4        PIC X.
           05  PAYS         OCCURS 2.
               10  PAY-KIND PIC X.
               10  PAY      PIC S9(4)V99 COMP SYNC.
               10  PAY-NAME PIC X(5).
           05  CALLBACK     PROCEDURE-POINTER.
           05  TOWN         PIC N(3) USAGE NATIONAL.
           COPY PRINTED.
