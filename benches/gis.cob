      *> Reads one setting many times: gis WAY COUNT
      *> WAY is "library" for GXGIS$, or "system" for the gx command.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. GIS.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WAY         PIC X(10).
       01  CALL-COUNT  PIC 9(9).
       01  GIS-RESULT  PIC X(256).
       PROCEDURE DIVISION.
           ACCEPT WAY FROM ARGUMENT-VALUE
           ACCEPT CALL-COUNT FROM ARGUMENT-VALUE
           PERFORM CALL-COUNT TIMES
               IF WAY = "library"
                   CALL "GXGIS$" USING Z"last" Z"key" GIS-RESULT
               ELSE
                   CALL "SYSTEM" USING "gx gis last key"
               END-IF
           END-PERFORM
           DISPLAY FUNCTION TRIM(GIS-RESULT)
           STOP RUN.
