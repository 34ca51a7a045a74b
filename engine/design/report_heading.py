"""Who stands for a calculation report."""

from engine.design.fields import Table, declare


class ReportHeading(Table):
    company: str = declare("Company", "Printed in the heading of the report.", "")
    author: str = declare("Author", "Printed in the heading of the report, and where it is signed.", "")
    revision: str = declare("Revision", "Printed on every page of the report.", "")
