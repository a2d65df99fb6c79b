from trainer.moved import moved

moved(__name__, "trainer.rate", "Allowance", "BURST_SECONDS")
