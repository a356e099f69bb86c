"""Where an interference case stands on a date, derived from its events."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from filings import formats
from filings.rf.sidebands import Levels
from filings.rules import book
from filings.rules.complaints import applicability
from filings.rules.facts import Policy
from filings.rules.rule import Finding
from filings.rules.stepdown import (
    ENDINGS,
    RANKS,
    Ceiling,
    Clock,
    Event,
    derive_ceilings,
    governing,
    in_order,
    next_ordered_step,
    run_clock,
)
from filings.store.models import Case, CaseEvent, Configuration

STAGES = {
    "not_applicable": "Logged only",
    "opened": "Opened",
    "cooperating": "Seeking a cure",
    "agreed": "Agreed",
    "pending": "Before the Bureau",
    "cut": "Automatic cut",
    "ordered": "Bureau order",
    "closed": "Closed",
}


@dataclass
class CaseState:
    case: Case
    history: Sequence[Configuration]  # of our station
    today: date
    policy: Policy

    @cached_property
    def timeline(self) -> list[CaseEvent]:
        return sorted(self.case.events, key=lambda each: (each.happened_on, RANKS[each.kind]))

    @cached_property
    def events(self) -> list[Event]:
        return in_order(each.event for each in self.case.events if not each.struck)

    @cached_property
    def kinds(self) -> set[str]:
        return {event.kind for event in self.events}

    @property
    def began_on(self) -> date:
        return min([self.case.opened_on, *(event.on for event in self.events)])

    @cached_property
    def applicability(self) -> tuple[bool | None, Finding]:
        if not self.case.accused:
            levels = self.case.levels
            return applicability("full_service", levels.peak if levels else None, digital=True)
        earlier = [each for each in self.history if each.since < self.began_on]
        during = [*earlier[-1:], *self.history[len(earlier) :]]
        unknown = not during or any(each.level_unknown for each in during)
        peak = None if unknown else max((each.levels.peak for each in during if each.levels), default=None)
        return applicability(self.case.other_service, peak, digital=unknown or peak is not None)

    @cached_property
    def clock(self) -> Clock | None:
        return None if self.applicability[0] is False else run_clock(self.events, self.policy, self.case.due_override)

    def _levels_when_period_ends(self, clock: Clock) -> Levels | None:
        if not self.case.accused:
            agreed = governing(derive_ceilings(self.events, None, lambda _: None), clock.last_day)
            return self.case.levels.held_to(agreed) if self.case.levels and agreed else self.case.levels
        for each in reversed(self.history):
            if each.since <= clock.last_day and not self._is_the_cut_made_early(each, clock):
                return each.levels
        return None

    def _is_the_cut_made_early(self, configuration: Configuration, clock: Clock) -> bool:
        """Cutting on the unmoved day 90, as advised, must not push the station into the lower row."""
        return configuration.case_id == self.case.id and clock.day_90 <= configuration.since <= clock.last_day

    @cached_property
    def ceilings(self) -> list[Ceiling]:
        return derive_ceilings(self.events, self.clock, self._levels_when_period_ends)

    @property
    def ceiling(self) -> Levels | None:
        return governing(self.ceilings, self.today)

    @property
    def automatic_cut(self) -> Ceiling | None:
        return next((ceiling for ceiling in self.ceilings if ceiling.kind == "automatic"), None)

    @property
    def coming(self) -> Ceiling | None:
        """The next ceiling to start, if nothing more happens."""
        return next((ceiling for ceiling in self.ceilings if ceiling.start > self.today), None)

    def ceiling_status(self, ceiling: Ceiling) -> str:
        if ceiling.start > self.today:
            return "Unless the Bureau acts" if ceiling.kind == "automatic" else "To come"
        return "In force" if ceiling.in_force(self.today) else f"Ended {formats.day(ceiling.lifted_on)}"

    @property
    def agreement(self) -> CaseEvent | None:
        return next((each for each in reversed(self.timeline) if each.kind == "agreement" and not each.struck), None)

    @cached_property
    def stage(self) -> str:
        turns = [event.kind for event in self.events if event.kind in (*ENDINGS, "bureau_order", "complaint_filed")]
        if turns[-1] in ENDINGS if turns else "closed" in self.kinds:
            return "closed"
        if turns and turns[-1] == "bureau_order":
            return "ordered"
        if self.clock:
            return "cut" if self.today >= self.clock.cut_on else "pending"
        if any(ceiling.kind == "agreement" and ceiling.lifted_on is None for ceiling in self.ceilings):
            return "agreed"
        if self.applicability[0] is False:
            return "closed" if "closed" in self.kinds else "not_applicable"
        return "cooperating" if self.kinds - {"note"} else "opened"

    @property
    def next_step(self) -> str:
        digital, affected = self.case.digital_call_sign, self.case.affected_call_sign
        ceiling, coming = self.ceiling, self.coming
        held = f"{digital} is held to level {ceiling}." if ceiling else f"This case sets no ceiling on {digital}."
        if self.stage == "pending" and self.clock and (cut := self.automatic_cut):
            return (
                f"The Bureau has until {formats.day(self.clock.last_day)}. If it has not acted, {digital} must be at "
                f"level {cut.levels} or lower from {formats.day(cut.start)}, "
                f"{formats.days_from(self.today, cut.start)}."
            )
        if coming:
            held += f" From {formats.day(coming.start)} the ceiling is level {coming.levels}."
        if self.stage in ("cut", "ordered"):
            step = ceiling and next_ordered_step(ceiling)
            further = f" If complaints persist, it may order level {formats.dbc(step)}." if step else ""
            return f"{held} That holds until the Bureau acts on the complaint.{further}"
        return {
            "not_applicable": f"No clock runs and no automatic cut follows. {held}",
            "opened": f"{affected} must first contact {digital}. No clock is running.",
            "cooperating": (
                f"Both stations try tiered reductions. Failing agreement, {affected} may complain to the Bureau."
            ),
            "agreed": f"{held} It must notify the FCC of the agreed level.",
            "closed": held,
        }[self.stage]

    @property
    def warnings(self) -> list[Finding]:
        found = []
        clock, cut = self.clock, self.automatic_cut
        if clock and clock.last_day > clock.day_90 and self.stage != "closed" and cut:
            text = (
                f"Day 90 is {formats.day(clock.day_90)}; the period is taken to run to {formats.day(clock.last_day)}. "
                f"To be safe, cut on {formats.day(clock.day_90)} and record the reduction from this case."
            )
            found.append(book.MOVED_PERIOD.finding(text))
        if (
            clock
            and self.stage in ("pending", "cut")
            and any(self._is_the_cut_made_early(each, clock) for each in self.history)
        ):
            text = (
                "The reduction made before the period ended is counted as the automatic cut itself. On a strict "
                "reading the station was already at -14 dBc or lower, and the cut would be to -17 dBc."
            )
            found.append(book.MOVED_PERIOD.finding(text, "cut_made_early"))
        if clock and cut and self.stage == "pending":
            if cut.levels.peak == book.BLANKET_LEVEL.value:
                text = (
                    "The cut depends on the level on the air when the period ends. Dropping to -14 dBc or lower "
                    "before day 90 would make the cut -17 dBc."
                )
                found.append(book.AUTOMATIC_CUT.finding(text, "early_reduction"))
            if self._levels_when_period_ends(clock) is None:
                text = "No digital level is on record for the end of the period, so the lower cut is shown."
                found.append(book.AUTOMATIC_CUT.finding(text, "level_unknown"))
        filed = next((event.on for event in self.events if event.kind == "complaint_filed"), date.max)
        following = ("supplement", "completing_supplement", "bureau_order", *ENDINGS)
        if any(event.kind in following and event.on < filed for event in self.events):
            text = "The timeline has a supplement or an outcome with no complaint filed before it. Check the dates."
            found.append(book.CLOCK.finding(text, "no_complaint_before"))
        if clock and (clock.started_on - filed).days > book.BUREAU_PERIOD.value:
            text = (
                "The completing supplement came after the first 90 days and restarts the clock. Confirm with counsel."
            )
            found.append(book.CLOCK.finding(text, "late_supplement"))
        return found
