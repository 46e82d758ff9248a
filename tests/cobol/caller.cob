      *> Makes the calls that its arguments describe, and prints how
      *> each has ended. NAME=VALUE sets a field, and any other word
      *> makes a call. Each block's main text is A, and its other is B.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CALLER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT LEDGER ASSIGN TO "ledger.dat" ORGANIZATION INDEXED
               RECORD KEY ENTRY-NUMBER.
       DATA DIVISION.
       FILE SECTION.
       FD  LEDGER.
       01  ENTRY-NUMBER     PIC 9(4).
       WORKING-STORAGE SECTION.
       COPY GXSTATUS.
       COPY GXCM.
       COPY GXAR.
       COPY GXMS.
       COPY GXMB.
       01  STEPS-LEFT       PIC 9(4).
       01  STEP-TEXT        PIC X(140000).
       01  STEP-NAME        PIC X(20).
       01  STEP-VALUE       PIC X(140000).
       01  STEP-NUMBER      PIC S9(9).
       01  TEXT-A           PIC X(140000).
       01  TEXT-B           PIC X(140000).
       01  SHORT-TEXT       PIC X(5) VALUE "short".
       01  ANSWER-AREA.
           02  GIS-RESULT   PIC X(256) VALUE ALL "?".
           02  FILLER       PIC X VALUE "|".
       01  WAIT-SECONDS     PIC S9(4) COMP-3.
       01  WAIT-FRACTION    PIC 9V9 VALUE 0.5.
       01  WILD-POINTER     USAGE POINTER VALUE NULL.
       01  HOW-ENDED        PIC X(9).
       01  SHOWN-NUMBERS.
           02  SHOWN        PIC Z(8)9 OCCURS 3.
       01  ENTRY-COUNT      PIC 9(4) VALUE 0.
       01  INSTALL-FLAG     PIC X COMP-X VALUE 0.
       01  EXIT-PROCEDURE   USAGE PROCEDURE-POINTER.
       LINKAGE SECTION.
       01  NO-STORAGE       PIC X(256).

       PROCEDURE DIVISION.
           SET CMFILP ARFILP MSMPTR TO ADDRESS OF TEXT-A
           SET CMDIRP ARDIRP MSTPTR TO ADDRESS OF TEXT-B
           SET WILD-POINTER UP BY 16
           MOVE LOW-VALUES TO TEXT-A TEXT-B
           ACCEPT STEPS-LEFT FROM ARGUMENT-NUMBER
           PERFORM TAKE-A-STEP STEPS-LEFT TIMES
           MOVE 0 TO RETURN-CODE
           STOP RUN.

       TAKE-A-STEP.
           ACCEPT STEP-TEXT FROM ARGUMENT-VALUE
           UNSTRING STEP-TEXT DELIMITED BY "=" OR SPACE INTO STEP-NAME
           MOVE STEP-TEXT(FUNCTION STORED-CHAR-LENGTH(STEP-NAME) + 2:)
               TO STEP-VALUE
           MOVE FUNCTION NUMVAL(STEP-VALUE(1:9)) TO STEP-NUMBER
           MOVE SPACES TO HOW-ENDED
           EVALUATE STEP-NAME
           WHEN "A"       MOVE STEP-VALUE TO TEXT-A
                          INSPECT TEXT-A REPLACING ALL "~" BY X"00"
           WHEN "B"       MOVE STEP-VALUE TO TEXT-B
                          INSPECT TEXT-B REPLACING ALL "~" BY X"00"
           WHEN "NULL-A"  SET CMFILP ARFILP MSMPTR TO NULL
           WHEN "NULL-B"  SET CMDIRP ARDIRP MSTPTR TO NULL
           WHEN "WILD-A"  SET CMFILP ARFILP MSMPTR TO WILD-POINTER
           WHEN "A-LENGTH" MOVE STEP-NUMBER TO CMFILL ARFILL MSMLN MBLEN
           WHEN "B-LENGTH" MOVE STEP-NUMBER TO CMDIRL ARDIRL MSTLEN
           WHEN "VERSION" MOVE STEP-NUMBER TO CMVERS ARVERS
           WHEN "CMSHOW"  MOVE STEP-NUMBER TO CMSHOW
           WHEN "CMWAIT"  MOVE STEP-NUMBER TO CMWAIT
           WHEN "MSOPT"   MOVE STEP-NUMBER TO MSOPT
           WHEN "MSPOS"   MOVE STEP-NUMBER TO MSPOS
           WHEN "MSFONT"  MOVE STEP-NUMBER TO MSFONT
           WHEN "MBTIT"   MOVE STEP-VALUE TO MBTIT
           WHEN "MBBTN"   MOVE STEP-NUMBER TO MBBTN
           WHEN "MBICON"  MOVE STEP-NUMBER TO MBICON
           WHEN "MBDEF"   MOVE STEP-NUMBER TO MBDEF
           WHEN "GX_AGENT" SET ENVIRONMENT "GX_AGENT" TO STEP-VALUE
           WHEN "SHOW-RESULT" DISPLAY ANSWER-AREA
           WHEN "SHOW-MBRTN"
               MOVE MBRTN TO SHOWN(1)
               DISPLAY FUNCTION TRIM(SHOWN(1))
           WHEN "SHOW-PROGRAM-STATUS"
               MOVE GX-PROGRAM-STATUS TO SHOWN(1)
               MOVE GX-PROGRAM-STARTED TO SHOWN(2)
               DISPLAY FUNCTION TRIM(SHOWN(1)) " started "
                   FUNCTION TRIM(SHOWN(2))
           WHEN "SHOW-PROMPT" DISPLAY "prompt " WITH NO ADVANCING
           WHEN "WRITE-LEDGER"
               OPEN OUTPUT LEDGER
               PERFORM VARYING ENTRY-COUNT FROM 1 BY 1
                   UNTIL ENTRY-COUNT > 500
                   WRITE ENTRY-NUMBER FROM ENTRY-COUNT
               END-PERFORM
           WHEN "COUNT-LEDGER" PERFORM COUNT-LEDGER
           WHEN "CLEAR-AT-EXIT"
               SET EXIT-PROCEDURE TO ENTRY "CLEAR-AT-EXIT"
               CALL "CBL_EXIT_PROC" USING INSTALL-FLAG EXIT-PROCEDURE
           WHEN OTHER PERFORM MAKE-A-CALL
           END-EVALUATE.

       MAKE-A-CALL.
           MOVE "ok" TO HOW-ENDED
           EVALUATE STEP-NAME
           WHEN "gis"
               CALL "GXGIS$" USING TEXT-A TEXT-B ANSWER-AREA
                   ON EXCEPTION MOVE "exception" TO HOW-ENDED
               END-CALL
           WHEN "cmd"
               CALL "GXCMD$" USING CM
                   ON EXCEPTION MOVE "exception" TO HOW-ENDED
               END-CALL
           WHEN "arc"
               CALL "GXARC$" USING AR
                   ON EXCEPTION MOVE "exception" TO HOW-ENDED
               END-CALL
           WHEN "msg"
               CALL "GXMSG$" USING MS
                   ON EXCEPTION MOVE "exception" TO HOW-ENDED
               END-CALL
           WHEN "clear"
               CALL "GXMSG$"
                   ON EXCEPTION MOVE "exception" TO HOW-ENDED
               END-CALL
           WHEN "ask"
               CALL "MBOX$" USING MB TEXT-A
                   ON EXCEPTION MOVE "exception" TO HOW-ENDED
               END-CALL
           WHEN "ask-within"
               MOVE STEP-NUMBER TO WAIT-SECONDS
               CALL "MBOX$" USING MB TEXT-A WAIT-SECONDS
           WHEN "cmd-unhandled"
               CALL "GXCMD$" USING CM
           WHEN "cmd-in-subprogram"
               CALL "SUBPROGRAM" USING CM
                   ON EXCEPTION MOVE "exception" TO HOW-ENDED
               END-CALL
           WHEN OTHER PERFORM MAKE-A-BAD-CALL
           END-EVALUATE
           MOVE RETURN-CODE TO SHOWN(1)
           MOVE GX-COND TO SHOWN(2)
           MOVE GX-CRES TO SHOWN(3)
           DISPLAY FUNCTION TRIM(HOW-ENDED) " " FUNCTION TRIM(SHOWN(1))
               " " FUNCTION TRIM(SHOWN(2)) " " FUNCTION TRIM(SHOWN(3)).

       MAKE-A-BAD-CALL.
           EVALUATE STEP-NAME
           WHEN "gis-too-few"  CALL "GXGIS$" USING TEXT-A TEXT-B
           WHEN "cmd-too-few"  CALL "GXCMD$"
           WHEN "arc-too-few"  CALL "GXARC$"
           WHEN "ask-too-few"  CALL "MBOX$" USING MB
           WHEN "msg-too-many" CALL "GXMSG$" USING MS TEXT-A
           WHEN "gis-short"
               CALL "GXGIS$" USING TEXT-A TEXT-B GIS-RESULT(1:255)
           WHEN "cmd-short"    CALL "GXCMD$" USING CM(1:23)
           WHEN "arc-short"    CALL "GXARC$" USING AR(1:20)
           WHEN "msg-short"    CALL "GXMSG$" USING MS(1:23)
           WHEN "ask-short"    CALL "MBOX$" USING MB(1:137) TEXT-A
           WHEN "ask-short-text" CALL "MBOX$" USING MB SHORT-TEXT
           WHEN "gis-unterminated"
               CALL "GXGIS$" USING SHORT-TEXT TEXT-B GIS-RESULT
           WHEN "gis-literal"  CALL "GXGIS$" USING TEXT-A TEXT-B "x"
           WHEN "ask-by-content" CALL "MBOX$" USING BY CONTENT MB TEXT-A
           WHEN "gis-pointer"
               CALL "GXGIS$" USING BY VALUE MSMPTR
                   BY REFERENCE TEXT-B GIS-RESULT
           WHEN "ask-pointer"  CALL "MBOX$" USING MB MSMPTR
           WHEN "gis-omitted"  CALL "GXGIS$" USING TEXT-A TEXT-B OMITTED
           WHEN "gis-no-storage"
               CALL "GXGIS$" USING TEXT-A TEXT-B NO-STORAGE
           WHEN "msg-omitted"  CALL "GXMSG$" USING OMITTED
           WHEN "ask-text-timeout"
               CALL "MBOX$" USING MB TEXT-A SHORT-TEXT
           WHEN "ask-fraction"
               CALL "MBOX$" USING MB TEXT-A WAIT-FRACTION
           WHEN OTHER
               DISPLAY "unknown step " STEP-NAME UPON SYSERR
               STOP RUN RETURNING 99
           END-EVALUATE.

       COUNT-LEDGER.
           OPEN INPUT LEDGER
           PERFORM UNTIL HOW-ENDED = "end"
               READ LEDGER NEXT
                   AT END MOVE "end" TO HOW-ENDED
                   NOT AT END ADD 1 TO ENTRY-COUNT
               END-READ
           END-PERFORM
           CLOSE LEDGER
           DISPLAY ENTRY-COUNT.
       END PROGRAM CALLER.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. SUBPROGRAM.
       DATA DIVISION.
       LINKAGE SECTION.
       COPY GXCM.
       PROCEDURE DIVISION USING CM.
           CALL "GXCMD$" USING CM
               ON EXCEPTION SET LAST EXCEPTION TO OFF
           END-CALL
           GOBACK.
       END PROGRAM SUBPROGRAM.

       IDENTIFICATION DIVISION.
       PROGRAM-ID. CLEAR-AT-EXIT.
       PROCEDURE DIVISION.
           CALL "GXMSG$"
               ON EXCEPTION DISPLAY "the box stays" END-DISPLAY
               NOT ON EXCEPTION DISPLAY "the box has gone"
           END-CALL
           GOBACK.
       END PROGRAM CLEAR-AT-EXIT.
