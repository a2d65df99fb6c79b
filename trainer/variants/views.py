from trainer.moved import moved

moved(__name__, "trainer.editor.views", "variants", "variant", "figures", "copy", "retire")
