package io.takt.cli.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds a table's rows by the names in one column, as another table spells them: in any case, and 0012 as 12. */
final class RowsByName {
    private final Map<String, List<Integer>> rows = new LinkedHashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final Set<String> used = new HashSet<>();

    /** A row with no name belongs to that above it. */
    RowsByName(Column column) {
        List<String> names = OrderColumns.filledDown(column);
        for (int row = 0; row < names.size(); row++) {
            rows.computeIfAbsent(names.get(row), name -> new ArrayList<>(1)).add(row);
            spellings.putIfAbsent(loose(names.get(row)), names.get(row));
        }
    }

    List<Integer> of(String name) {
        String own = rows.containsKey(name) ? name : spellings.getOrDefault(loose(name), name);
        used.add(own);
        return rows.getOrDefault(own, List.of());
    }

    /** The names that nobody has asked for. */
    List<String> unused() {
        return rows.keySet().stream().filter(name -> !used.contains(name)).toList();
    }

    private static String loose(String name) {
        return Families.key(Predecessors.plain(name));
    }
}
