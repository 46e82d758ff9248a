      *> A month-end job: month-end [MONTH]
      *> It has the operator's PC make a report, and offers to archive
      *> the ledger. docs/cobol.md says how to compile and run it.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. MONTH-END.

       DATA DIVISION.
       WORKING-STORAGE SECTION.
       COPY GXSTATUS.
       COPY GXMS.
       COPY GXCM.
       COPY GXMB.
       COPY GXAR.
       78  ANSWER-YES          VALUE 2.
       78  OPERATOR-CANCELLED  VALUE 17.
       01  CLOSED-MONTH        PIC X(7).
       01  COMPANY             PIC X(256).
       01  BOX-TITLE           PIC X(20) VALUE "Month end".
       01  BOX-TEXT            PIC X(80).
       01  REPORT-COMMAND      PIC X(300).
       01  LEDGER-FILE         PIC X(20) VALUE "ledger.csv".
       01  ARCHIVE-FOLDER      PIC X(20) VALUE "%Archive".
       01  JOB-STATUS          PIC 9(5) VALUE 0.

       PROCEDURE DIVISION.
       RUN-THE-JOB.
           ACCEPT CLOSED-MONTH FROM COMMAND-LINE
           IF CLOSED-MONTH = SPACES
               STRING FUNCTION CURRENT-DATE(1:4) "-"
                   FUNCTION CURRENT-DATE(5:2)
                   DELIMITED BY SIZE INTO CLOSED-MONTH
           END-IF
      *>   With a partition of its own, this job neither replaces nor
      *>   clears the box of another.
           SET ENVIRONMENT "GX_PARTITION" TO "month-end"

           PERFORM READ-THE-COMPANY
           STRING "Closing " CLOSED-MONTH
               ". Please do not post to the ledger."
               DELIMITED BY SIZE INTO BOX-TEXT
           PERFORM SHOW-THE-BOX
           PERFORM MAKE-THE-REPORT
           MOVE "The report is ready." TO BOX-TEXT
           PERFORM SHOW-THE-BOX
           PERFORM ASK-THE-OPERATOR
           IF MBRTN = ANSWER-YES
               PERFORM ARCHIVE-THE-LEDGER
           ELSE
               DISPLAY "The operator declined to archive the ledger."
           END-IF
           PERFORM END-THE-JOB.

       READ-THE-COMPANY.
           CALL "GXGIS$" USING Z"general" Z"Company" COMPANY
               ON EXCEPTION PERFORM GIVE-UP
           END-CALL
           IF COMPANY = SPACES
               MOVE "Our company" TO COMPANY
           END-IF.

      *> The job can do without its box, so an EXIT is not handled.
       SHOW-THE-BOX.
           MOVE LENGTH OF BOX-TITLE TO MSTLEN
           SET MSTPTR TO ADDRESS OF BOX-TITLE
           MOVE LENGTH OF BOX-TEXT TO MSMLN
           SET MSMPTR TO ADDRESS OF BOX-TEXT
           MOVE 2 TO MSPOS
           CALL "GXMSG$" USING MS.

       MAKE-THE-REPORT.
      *>   The name must not be able to end the quotes around it.
           INSPECT COMPANY CONVERTING '"\' TO "'/"
           STRING 'make-report "' FUNCTION TRIM(COMPANY) '" '
               CLOSED-MONTH DELIMITED BY SIZE INTO REPORT-COMMAND
           MOVE LENGTH OF REPORT-COMMAND TO CMFILL
           SET CMFILP TO ADDRESS OF REPORT-COMMAND
           MOVE 1 TO CMWAIT
           CALL "GXCMD$" USING CM
               ON EXCEPTION PERFORM GIVE-UP
           END-CALL
           IF GX-PROGRAM-STATUS NOT = 0
               DISPLAY "The report has failed." UPON SYSERR
               MOVE 1 TO JOB-STATUS
               PERFORM END-THE-JOB
           END-IF.

       ASK-THE-OPERATOR.
           MOVE BOX-TITLE TO MBTIT
           CALL "MBOX$" USING MB Z"Archive the ledger now?"
               ON EXCEPTION PERFORM GIVE-UP
           END-CALL.

       ARCHIVE-THE-LEDGER.
           MOVE LENGTH OF LEDGER-FILE TO ARFILL
           SET ARFILP TO ADDRESS OF LEDGER-FILE
           MOVE LENGTH OF ARCHIVE-FOLDER TO ARDIRL
           SET ARDIRP TO ADDRESS OF ARCHIVE-FOLDER
           CALL "GXARC$" USING AR
               ON EXCEPTION
                   IF GX-COND = OPERATOR-CANCELLED
                       DISPLAY "The operator cancelled the archive."
                   ELSE
                       PERFORM GIVE-UP
                   END-IF
               NOT ON EXCEPTION
                   DISPLAY "The ledger is archived."
           END-CALL.

      *> ON EXCEPTION also runs if libgxcob.so was not loaded. Then no
      *> routine has set GX-COND, and the next CALL reports the cause.
       GIVE-UP.
           MOVE RETURN-CODE TO JOB-STATUS
           PERFORM END-THE-JOB.

      *> Each call sets RETURN-CODE, so the job's own goes in last.
       END-THE-JOB.
           CALL "GXMSG$"
           MOVE JOB-STATUS TO RETURN-CODE
           STOP RUN.
