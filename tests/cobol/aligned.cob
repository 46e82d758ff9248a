       IDENTIFICATION DIVISION.
       PROGRAM-ID. ALIGNER.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES.
           DECIMAL-POINT IS COMMA.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT EXTRACT ASSIGN TO 'extract' ORGANIZATION SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  EXTRACT.
       COPY 'aligned.cpy'.
       PROCEDURE DIVISION.
           OPEN OUTPUT EXTRACT
      * Every slack byte gets a character that no item has.
           MOVE ALL '#' TO SYNCED
           MOVE 'k' TO KIND GAP-1 GAP-2 GAP-3 GAP-4
           MOVE -512 TO HALF
           MOVE 123456789 TO WHOLE
           MOVE 1024,25 TO DOUBLED
           SET SLOT TO 2
           MOVE 'p' TO PAY-KIND (1) PAY-KIND (2)
           MOVE 12,5 TO PAY (1)
           MOVE -0,07 TO PAY (2)
           MOVE 'first' TO PAY-NAME (1)
           MOVE 'other' TO PAY-NAME (2)
           SET CALLBACK TO NULL
           MOVE NX'00C5006C0020' TO TOWN
           MOVE 1,2345 TO RATE
           MOVE -1234,56 TO COST
           MOVE 1,5 TO LITRES
           MOVE 2750 TO MILES
           WRITE SYNCED
           CLOSE EXTRACT
           STOP RUN.
