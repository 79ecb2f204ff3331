package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.cli.files.internal.ReadFile;
import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Turns the tables of a file into the jobs of each machine or shop. It first settles what every column and sheet is and
 * how the times are read, so that all doubts come together, and only then makes the jobs.
 */
final class JobTable {
    private final List<Sheet> sheets;
    private final Sheet sheet;
    private final Hints hints;
    private final Findings findings;

    /** The jobs' sheet as the plan goes back into it, with each job in a row. */
    private final Grid shown;

    private final Grid.Line header;
    private final OpenJobs open;
    private final Columns columns;

    JobTable(List<Sheet> sheets, Hints given, Findings findings) {
        this.sheets = sheets;
        this.hints = given.with(given.mapping().turnedToFit(sheets));
        this.findings = findings;
        Mapping mapping = hints.mapping();
        sheet = having(Sheet.Role.JOBS).get(0);
        if (sheet.hiddenRow() > 0) {
            findings.accept("hidden or filtered rows are read too, such as row " + sheet.hiddenRow());
        }
        TableLayout layout = TableLayout.find(sheet.grid(), mapping)
                .or(() -> WideColumns.layout(sheet.grid()))
                .orElseThrow(() -> noHeadings(sheet.grid()));
        Grid table = layout.apply(sheet.grid());
        List<Column> written = new JobLines(table, mapping, findings).columns();
        written.forEach(column -> findings.headings().add(column.name()));
        List<Sheet> others = sheets.stream()
                .filter(other -> other.role().isEmpty() || other.is(Sheet.Role.ORDERS))
                .toList();
        List<Column> all = Lookup.join(WideTable.unfold(written, mapping, findings), others, hints, findings);
        Grid rows = all.get(0).jobs();
        boolean asWritten = rows.equals(written.get(0).jobs());
        shown = !asWritten ? StepRows.withHeadings(all) : layout.turned() ? table : sheet.grid();
        header = (asWritten ? table : shown).lines().get(0);
        boolean isReplay = hints.purpose() == Hints.Purpose.REPLAY;
        open = OpenJobs.of(all, mapping, isReplay, findings);
        HistoryColumns history = isReplay
                ? HistoryColumns.among(open.columns(), mapping, findings)
                : HistoryColumns.none(open.columns());
        columns = new Columns(history.others(), mapping, findings);
        history.byField().forEach(columns::replace);
        open.status().ifPresent(status -> columns.use(Field.STATUS, status));
    }

    ReadFile read() {
        MachineTable machines = new MachineTable(having(Sheet.Role.MACHINES), hints, findings);
        Priorities.weigh(columns, findings);
        WorkColumns workColumns = new WorkColumns(columns, machines, findings);
        boolean routed = OrderColumns.choose(columns, findings);
        MachineChoices choices = new MachineChoices(columns, machines, findings);
        List<ChangeoverTable.Entry> changeovers =
                ChangeoverSheets.read(having(Sheet.Role.SETUPS), choices.names(), hints, findings);
        Families families = new Families(columns, changeovers, findings);
        machines.products().filter(column -> !columns.has(Field.FAMILY)).ifPresent(families::take);
        if (hints.live() && changeovers.isEmpty()) {
            families.takeWithoutTable();
        }
        checkMapping();
        columns.accountForRest();
        describe(field -> Optional.empty());

        Stream<Cell> numeric = Arrays.stream(Field.values())
                .filter(Field::isNumeric)
                .flatMap(field -> columns.get(field).stream())
                .flatMap(Column::filled);
        Quantities quantities = Quantities.of(numeric, columns.jobs().shape(), hints.decimal());
        if (!findings.doubts().isEmpty() && workColumns.areSettled()) {
            // Only for the doubts that the times themselves raise.
            work(workColumns, quantities);
        }
        findings.stopAtDoubts();
        JobIds ids = new JobIds(columns, routed, hints.live(), findings);
        Routing routing = new Routing(columns, ids, routed, open.finished(), findings);
        Work work = work(workColumns, quantities);
        Timeline timeline = work.timeline();
        describe(field -> field == Field.DUE || field == Field.RELEASE ? timeline.describe(field) : work.unitOf(field));
        findings.stopAtDoubts();
        List<StandardCost> costs = Costs.read(columns, quantities, timeline, routing::isFollowed, findings);
        FileJobs jobs = new FileJobs(columns, ids, routing, choices, work, families, costs);
        Shops shops = jobs.shops(changeovers, machines, findings);
        return new ReadFile(
                findings.source(),
                shops.split(findings.source(), timeline.axis()),
                machine -> shops.alone(machine, findings.source(), timeline.axis()),
                (job, machine) -> timeline.history(jobs.rowOf(job, machine)),
                () -> new OwnTables(columns, quantities, timeline).of(sheets, sheet, shown, header, jobs::rowOf));
    }

    /** A time that cannot be read, as for want of a unit, is named together with the doubts. */
    private Work work(WorkColumns chosen, Quantities quantities) {
        try {
            return new Work(columns, chosen, quantities, hints, findings);
        } catch (InvalidInputException e) {
            findings.doubt(String.valueOf(e.getMessage()));
            findings.stopAtDoubts();
            throw e;
        }
    }

    private void describe(Function<Field, Optional<String>> units) {
        findings.describeColumnsBy(() -> Readings.of(columns, units, hints.mapping(), findings.headings()));
    }

    private List<Sheet> having(Sheet.Role role) {
        return sheets.stream().filter(each -> each.is(role)).toList();
    }

    private void checkMapping() {
        List<Heading> headings = findings.headings().stream()
                .map(text -> Heading.of(Cell.of(text)))
                .toList();
        for (Mapping.Choice choice : hints.mapping().choices()) {
            if (headings.stream().noneMatch(choice::names)) {
                String message = "--column names " + choice.heading() + ", but the headings are "
                        + Columns.shorten(
                                columns.all().stream().map(Column::name).toList());
                if (choice.ignored()) {
                    findings.accept(message);
                } else {
                    findings.doubt(message);
                }
            }
        }
    }

    private static InvalidInputException noHeadings(Grid grid) {
        return new InvalidInputException(grid.lines().stream()
                .limit(TableLayout.SEARCH_DEPTH)
                .map(Grid.Line::filled)
                .max(Comparator.comparingInt(List::size))
                .map(WorkColumns::noDuration)
                .orElse("holds no jobs"));
    }
}
