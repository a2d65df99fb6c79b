from tests.trainer.company import company as company
