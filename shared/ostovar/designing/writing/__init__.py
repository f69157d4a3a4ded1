"""Writes a project's files again with other sections, changing nothing else."""

from ostovar.designing.writing.project import inseparable, project_fields, revise
from ostovar.designing.writing.revision import NewSection, Revision

__all__ = ["NewSection", "Revision", "inseparable", "project_fields", "revise"]
