from trainer.moved import moved

moved(__name__, "trainer.broadcast", "LayerDownError", "broadcast", "logger", "serving_loops")
