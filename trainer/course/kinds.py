from trainer.course import lessons as lessons
from trainer.course import mock as mock
