"""A made-up family of games, which shows that a new one needs no change to games/ or trainer/.

In Last Digit the players only bet. The dealer deals two cards for the whole table, and calls the
last digit of their sum, with a 0 called as 10. A main bet wins on 5 to 9, less a commission. The
Twins side bet wins on a pair.
"""
