from trainer.moved import moved

moved(__name__, "trainer.tables.kinds", "Planned")
moved(__name__, "trainer.released", "next_round")
