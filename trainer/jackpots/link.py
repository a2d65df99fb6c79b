from trainer.moved import moved

moved(__name__, "trainer.tables.link", "BankLink")
