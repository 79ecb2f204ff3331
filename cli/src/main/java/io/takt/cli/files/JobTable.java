package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.cli.files.internal.ReadFile;
import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Turns the tables of a file into the jobs of each machine or shop. It first settles what every column and sheet is, so
 * that all doubts come together, and only then reads their values.
 */
final class JobTable {
    private final List<Sheet> sheets;
    private final Sheet sheet;
    private final Hints hints;
    private final Findings findings;
    private final TableLayout layout;
    private final Grid table;
    private final OpenJobs open;
    private final Columns columns;

    JobTable(List<Sheet> sheets, Hints hints, Findings findings) {
        this.sheets = sheets;
        this.hints = hints;
        this.findings = findings;
        sheet = having(Sheet.Role.JOBS).get(0);
        if (sheet.hiddenRow() > 0) {
            findings.accept("hidden or filtered rows are read too, such as row " + sheet.hiddenRow());
        }
        layout = TableLayout.find(sheet.grid(), hints.mapping()).orElseThrow(() -> noHeadings(sheet.grid()));
        table = layout.apply(sheet.grid());
        List<Column> all = new ArrayList<>(new JobLines(table, hints.mapping(), findings).columns());
        sheets.stream()
                .filter(other -> other.role().isEmpty() || other.is(Sheet.Role.ORDERS))
                .forEach(other -> all.addAll(Lookup.columns(other, all, hints.mapping(), findings)));
        open = OpenJobs.of(all, hints.mapping(), findings);
        columns = new Columns(open.columns(), hints.mapping(), findings);
        open.status().ifPresent(status -> columns.use(Field.STATUS, status));
    }

    ReadFile read() {
        MachineTable machines = new MachineTable(having(Sheet.Role.MACHINES), hints, findings);
        WorkColumns workColumns = new WorkColumns(columns, machines, findings);
        boolean routed = OrderColumns.choose(columns, findings);
        MachineChoices choices = new MachineChoices(columns, machines, findings);
        List<ChangeoverTable.Entry> changeovers = having(Sheet.Role.SETUPS).stream()
                .flatMap(setups -> ChangeoverTable.read(setups, hints, findings).stream())
                .toList();
        Families families = new Families(columns, changeovers, findings);
        machines.products().filter(column -> !columns.has(Field.FAMILY)).ifPresent(families::take);
        checkMapping();
        columns.accountForRest();
        Readings.describe(columns, field -> Optional.empty(), findings);
        findings.stopAtDoubts();

        Stream<Cell> numeric = Arrays.stream(Field.values())
                .filter(Field::isNumeric)
                .flatMap(field -> columns.get(field).stream())
                .flatMap(Column::filled);
        Quantities quantities = Quantities.of(numeric, table.shape(), hints.decimal());
        JobIds ids = new JobIds(columns, routed, hints.live(), findings);
        Routing routing = new Routing(columns, ids, routed, open.finished(), findings);
        Work work = new Work(columns, workColumns, quantities, hints, findings);
        Timeline timeline = work.timeline();
        Readings.describe(
                columns,
                field -> field == Field.DUE || field == Field.RELEASE ? timeline.describe(field) : work.unitOf(field),
                findings);
        findings.stopAtDoubts();

        List<StandardCost> costs = Costs.read(columns, quantities, timeline, routing::isFollowed, findings);
        FileJobs jobs = new FileJobs(columns, ids, routing, choices, work, families, costs);
        Shops shops = jobs.shops(changeovers, machines, findings);
        return new ReadFile(
                findings.source(),
                shops.split(findings.source(), timeline.axis()),
                machine -> shops.alone(machine, findings.source(), timeline.axis()),
                () -> new OwnTables(columns, quantities, timeline)
                        .of(
                                sheets,
                                sheet,
                                layout.turned() ? table : sheet.grid(),
                                table.lines().get(0),
                                jobs::rowOf));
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
