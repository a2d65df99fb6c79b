from trainer.moved import moved

moved(__name__, "games.code_pages", "ENCODINGS")
moved(__name__, "games.text_files", "read_text")
