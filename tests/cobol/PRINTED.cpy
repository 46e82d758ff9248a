      * Edited numbers of a program whose decimal point is a comma.
           05  RATE         PIC ZZ9,9999.
           05  COST         PIC ZZZ.ZZ9,99-.
           05  LITRES       PIC ZZ9,999.
           05  MILES        PIC ZZZ.ZZ9.
