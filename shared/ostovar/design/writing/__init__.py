"""Writes a project's files again with other sections, changing nothing else."""

from ostovar.design.writing.project import inseparable, project_fields, revise
from ostovar.design.writing.revision import NewSection, Revision

__all__ = ["NewSection", "Revision", "inseparable", "project_fields", "revise"]
