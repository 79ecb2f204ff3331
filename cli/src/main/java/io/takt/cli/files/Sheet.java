package io.takt.cli.files;

import java.util.Locale;
import java.util.Optional;

/**
 * One table of a file: a sheet of a workbook, a list in JSON, or all of a text file.
 *
 * @param role what it holds, where its format or an option says so
 * @param hiddenRow the first row that is hidden, or 0
 * @param separator of a text file; else empty
 */
record Sheet(String name, Grid grid, Optional<Role> role, int hiddenRow, String separator) {
    enum Role {
        JOBS,
        SETUPS,
        MACHINES,
        SHIFTS,
        /** More columns for the jobs, such as the due date of each order. */
        ORDERS,
        IGNORE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Sheet of(String name, Grid grid, int hiddenRow) {
        return new Sheet(name, grid, Optional.empty(), hiddenRow, "");
    }

    static Sheet ofText(Grid grid, String separator) {
        return new Sheet("", grid, Optional.of(Role.JOBS), 0, separator);
    }

    Sheet as(Role its) {
        return new Sheet(name, grid, Optional.of(its), hiddenRow, separator);
    }

    Sheet named(String other) {
        return new Sheet(other, grid, role, hiddenRow, separator);
    }

    boolean is(Role wanted) {
        return role.equals(Optional.of(wanted));
    }

    /** The option that leaves it out. */
    String ignoring() {
        return "--sheet " + Mapping.quoted(name + "=" + Role.IGNORE);
    }

    @Override
    public String toString() {
        return (grid.shape().isJson() ? "list " : grid.shape() == Grid.Shape.SHEET ? "sheet " : "") + name;
    }
}
