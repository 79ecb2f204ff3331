package io.takt.cli.ops;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A Dockerfile's stages. Each is its instructions, from its FROM on. */
record Dockerfile(List<List<Instruction>> stages) {
    record Instruction(String word, String rest) {}

    static Dockerfile read(Path file) {
        String text = Repository.read(file).replaceAll("(?m)^\\s*#.*\\n", "").replace("\\\n", " ");
        List<List<Instruction>> stages = new ArrayList<>();
        text.lines().filter(line -> !line.isBlank()).forEach(line -> {
            String[] parts = line.strip().split("\\s+", 2);
            if (parts[0].equals("FROM")) {
                stages.add(new ArrayList<>());
            }
            stages.get(stages.size() - 1).add(new Instruction(parts[0], parts[1]));
        });
        return new Dockerfile(stages);
    }
}
