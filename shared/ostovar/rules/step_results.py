"""What one hook has recorded and given, and the doubts that it rests on."""

import logging
from dataclasses import dataclass, field
from typing import Any

from ostovar.analysis import CannotAnalyse, Unstable
from ostovar.rules import own_rules
from ostovar.rules.doubts import Doubt, unsupported_by
from ostovar.rules.findings import Findings, Reason, Status, Unsupported
from ostovar.rules.hooks import Step
from ostovar.text import say

log = logging.getLogger("ostovar")
WHOLE_BUILDING = "building"


@dataclass(eq=False)
class StepResult:
    step: Step
    findings: list[Findings] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    allowed_for: set[str] = field(default_factory=set)
    """The gaps in the model whose effect the hook has bounded."""
    fact: Any = None
    failure: Reason | None = None
    done: bool = False

    def standing_doubts(self) -> list[Doubt]:
        return [doubt for doubt in self.doubts if not doubt.features or doubt.features - self.allowed_for]

    def reason_for(self, fault: Exception) -> Reason:
        """Why there is no answer. A structure that is unstable is also recorded as failing."""
        if isinstance(fault, Reason):
            return fault
        if isinstance(fault, CannotAnalyse):
            return unsupported_by(fault.gaps)
        if isinstance(fault, Unstable):
            # A missing earthquake or a like doubt cannot excuse it, but a part that was left out of the analysis can.
            self.findings.append(Findings.stated(own_rules.stable(), [WHOLE_BUILDING], Status.FAIL, fault.message))
            return Unsupported(say("There are no forces to check. {cause}", cause=fault.message))
        log.debug("%s raised", self.step.function.__name__, exc_info=fault)
        cause = f"{type(fault).__name__}: {fault}"
        return Reason(say("The {plugin} plugin failed: {cause}", plugin=self.step.edition.plugin, cause=cause))
