"""The case record, the complaint package, and the record of an agreed reduction."""

import re
from collections.abc import Collection

from reportlab.platypus import Flowable, PageBreak

from filings import formats
from filings.documents import blocks
from filings.documents.blocks import Story, listing, section, table, text
from filings.documents.page import render
from filings.documents.reports import NOTE
from filings.drawings.case_drawings import CaseMap, case_chart
from filings.entry.fields import Values
from filings.entry.report_fields import NATURES
from filings.errors import InputError
from filings.rf.sidebands import SIDES, sideband_dbc
from filings.rules import book
from filings.rules.stepdown import EVENT_KINDS
from filings.status.case_state import STAGES
from filings.status.compliance import standing_readings
from filings.status.dossier import Dossier
from filings.status.evidence import Assessed, Evidence
from filings.status.figures import Line
from filings.status.filing_sheet import reading_line

EFFORT_KINDS = ("first_contact", "joint_test", "trial_reduction", "agreement", "agreement_ended")


class CaseDocuments:
    def __init__(
        self, dossier: Dossier, evidence: Evidence, with_listeners: bool = False, sample: bool = False
    ) -> None:
        self._dossier, self._evidence, self._with_listeners, self._sample = dossier, evidence, with_listeners, sample
        self._state, self._case = evidence.state, evidence.case
        self._dated = f"Prepared on {formats.day(dossier.today)}."
        private = {
            each for report in self._case.reports for each in (report.listener_name, report.listener_contact) if each
        }
        ordered = sorted(private, key=len, reverse=True)
        self._private = (
            re.compile(rf"(?<!\w)({'|'.join(map(re.escape, ordered))})(?!\w)", re.IGNORECASE) if private else None
        )

    def _public(self, typed: str | None) -> str:
        """A listener's name is withheld from free text too."""
        if self._private and not self._with_listeners:
            return self._private.sub("[withheld]", typed or "")
        return typed or ""

    def record(self) -> bytes:
        state, evidence = self._state, self._evidence
        story = blocks.masthead("Interference case record", self._case.label, f"{self._dated} {NOTE}")
        cited = blocks.findings(
            [state.applicability[1], *state.warnings, *([book.CLOCK.finding()] if state.clock else [])]
        )
        story += section(f"Stage: {STAGES[state.stage]}", text(state.next_step), *cited)
        story += self._stations()
        ceilings = [
            (
                each.label,
                str(each.levels),
                formats.day(each.start),
                state.ceiling_status(each),
                f"{each.rule.source}; {each.rule.standing}",
            )
            for each in state.ceilings
        ]
        story += section(
            "Ceilings", listing(("Set by", "Level", "From", "Status", "Rule"), ceilings, (2.4, 2.4, 2.2, 3, 4), "None.")
        )
        story += section("Level over time", case_chart(self._dossier, state), room=240)
        story += section("Timeline", self._timeline(EVENT_KINDS))
        story += section(
            "Sufficiency of a complaint",
            table(None, [("Yes" if each.done else "No", each.text) for each in evidence.checks], (1, 12)),
        )
        rows = [
            (
                str(each.report.number),
                formats.day(each.report.reported_on),
                self._place(each),
                self._description(each),
                "; ".join(each.flaws) or "Qualifies",
            )
            for each in evidence.reports
        ]
        story += section(
            "Listener reports",
            listing(("No.", "Date", "Place", "Description", "Result"), rows, (0.9, 2.2, 4, 5, 2.6), "None."),
        )
        story += self._narratives()
        story += section("Map", CaseMap(evidence).draw(evidence.reports), room=440)
        return self._render("case record", [*story, blocks.signature(None, None)])

    def complaint(self) -> bytes:
        case, evidence, qualifying = self._case, self._evidence, self._evidence.qualifying
        if case.accused:
            raise InputError("A complaint package is for a case in which our station is the one suffering.")
        story = [
            *blocks.caption("Complaint of FM digital interference", case.station.heading),
            text(self._dated, blocks.SMALL),
        ]
        story.append(
            text(
                f"{case.station.licensee or 'The licensee'} complains under DA 10-208 ¶27-29 that the "
                "digital signal of "
                f"{case.other_call_sign} interferes with analog reception of {case.station.call_sign} inside "
                "its protected "
                f"contour. It submits {formats.count(len(qualifying), 'report')} of ongoing interference, each "
                "with a map, "
                "and asks the Bureau to order appropriate action."
            )
        )
        to_do = [check.text for check in evidence.checks if not check.done]
        story += section("Not yet met", *blocks.bullets(to_do))
        story += self._stations()
        story += section("Efforts to resolve the interference", self._timeline(EFFORT_KINDS))
        story += self._narratives()
        story.append(blocks.signature(None, None, case.station.licensee))
        story += section("All report locations", CaseMap(evidence).draw(qualifying), room=440)
        drawn = CaseMap(evidence, close_up=True)
        for each in qualifying:
            story += [
                PageBreak(),
                *section(
                    f"Report {each.report.number}", blocks.facts(self._report_lines(each), 0.25), drawn.draw([each])
                ),
            ]
        return self._render("interference complaint", story, draft=bool(to_do))

    def agreement(self) -> bytes:
        case, agreed = self._case, self._state.agreement
        if agreed is None or agreed.levels is None:
            raise InputError("No agreement is on this case's timeline.")
        levels = agreed.levels
        story = blocks.masthead("Record of an agreed reduction", case.label, self._dated)
        story.append(
            text(
                f"On {formats.day(agreed.happened_on)}, {case.digital_call_sign} and {case.affected_call_sign} "
                "agreed that "
                f"{case.digital_call_sign} will keep its digital signal at or below level {levels} from "
                f"{formats.day(agreed.event.start)}."
            )
        )
        story += blocks.findings([book.AGREED_LEVEL.finding()])
        rows = [
            (f"{side.title()} sideband", formats.dbc(levels[side]), formats.dbc(sideband_dbc(levels[side])))
            for side in SIDES
        ]
        story += section("Agreed limits", table(("", "Level", "Sideband power, nominal"), rows, (1, 1, 1)))
        story += self._stations()
        story += section("How it was reached", self._timeline(EFFORT_KINDS))
        story += [blocks.signature(None, None, party) for party in (case.digital_call_sign, case.affected_call_sign)]
        return self._render("agreed reduction", story)

    def _render(self, what: str, story: Story, draft: bool = False) -> bytes:
        return render(f"{self._case.station.call_sign}: {what}", story, draft, self._sample)

    def _stations(self) -> Story:
        def column(values: Values) -> list[str]:
            return [
                values["call_sign"],
                str(values["facility_id"] or formats.UNKNOWN),
                formats.fixed(values["frequency_mhz"], "MHz"),
                values["station_class"] or formats.UNKNOWN,
                formats.kw(values["erp_kw"]),
                formats.meters(values["haat_m"]),
                formats.coordinates(values["latitude"], values["longitude"]),
            ]

        labels = ("Call sign", "Facility ID", "Frequency", "Class", "Analog ERP", "HAAT", "Site (NAD83)")
        rows = list(zip(labels, column(self._evidence.affected), column(self._evidence.digital), strict=True))
        if self._case.levels:
            rows.append(("Digital level", "", str(self._case.levels)))
        return section("The stations", table(("", "Affected station", "Digital station"), rows, (1, 2, 2)), room=160)

    def _timeline(self, kinds: Collection[str]) -> Flowable:
        rows = [
            (
                formats.day(each.happened_on),
                EVENT_KINDS[each.kind],
                str(each.levels or ""),
                self._public(each.description),
            )
            for each in self._state.timeline
            if each.kind in kinds and not each.struck
        ]
        return listing(("Date", "Event", "Level", "Description"), rows, (2, 3, 2, 6), "Nothing is recorded yet.")

    def _narratives(self) -> Story:
        story: Story = []
        for title, typed in (
            ("Tests and equipment", self._case.tests_and_equipment),
            ("Efforts that failed", self._case.efforts),
        ):
            story += section(title, text(self._public(typed))) if typed else []
        if readings := [each for each in standing_readings(self._dossier) if each.case_id == self._case.id]:
            title = f"Analyzer readings of {self._case.station.call_sign} (sideband levels only)"
            story += section(title, blocks.facts(reading_line(self._dossier, each) for each in readings))
        return story

    def _place(self, each: Assessed) -> str:
        report = each.report
        override = f"Overridden: {self._public(report.override_reason)}" if each.overridden else ""
        return "\n".join(filter(None, (self._public(report.place), each.position, override)))

    def _listener(self, each: Assessed) -> str:
        return (
            ", ".join(filter(None, (each.report.listener_name, each.report.listener_contact)))
            if self._with_listeners
            else ""
        )

    def _description(self, each: Assessed) -> str:
        return "\n".join(filter(None, (self._public(each.report.description), self._listener(each))))

    def _report_lines(self, each: Assessed) -> list[Line]:
        report = each.report
        return [
            Line("Date", formats.day(report.reported_on)),
            Line("Place", self._place(each)),
            Line("Coordinates", formats.coordinates(report.latitude, report.longitude)),
            Line("Nature", NATURES.get(report.nature or "", formats.UNKNOWN)),
            Line("Description", self._public(report.description)),
            *([Line("Listener", self._listener(each))] if self._listener(each) else []),
        ]
