from trainer.moved import moved

moved(__name__, "trainer.tables.felt.facts", "Guess")
moved(__name__, "trainer.released", "Sent")
