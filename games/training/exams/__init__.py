"""Exams: the skills that they assess, their questions, their par time and their verdict."""

from games.training.exams.assessed_skills import AssessedSkill, assessed_skills_of
from games.training.exams.exam import RULE, Exam

__all__ = ["RULE", "AssessedSkill", "Exam", "assessed_skills_of"]
