package io.takt.cli.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The record of one release, in a folder under config/releases: its signatures and the checksums of its fixtures. */
record Release(Path folder) {
    private static final String SIGNATURES = "signatures.txt";
    private static final String FIXTURES = "fixtures.sha256";
    private static final String GAP = "  ";

    /** For .ci/record-release, in the root of a checkout: the folder to write, then the release's jars. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        List<String> signatures = signatures(List.of(arguments).subList(1, arguments.length));
        List<String> fixtures = fixtures(Path.of(""));
        Path folder = Files.createDirectory(Path.of(arguments[0]));
        Files.write(folder.resolve(SIGNATURES), signatures);
        Files.write(folder.resolve(FIXTURES), fixtures);
    }

    /** The lines of each released class. */
    Map<String, Set<String>> signatures() throws IOException {
        Map<String, Set<String>> classes = new TreeMap<>();
        Set<String> lines = new TreeSet<>();
        for (String line : Files.readAllLines(folder.resolve(SIGNATURES))) {
            if (line.startsWith(GAP)) {
                lines.add(line.strip());
            } else {
                lines = new TreeSet<>();
                classes.put(line, lines);
            }
        }
        return classes;
    }

    /** The released fixtures that the checkout no longer holds byte for byte. */
    List<String> changedFixtures(Path root) throws IOException {
        List<String> changed = new ArrayList<>(Files.readAllLines(folder.resolve(FIXTURES)));
        changed.removeAll(fixtures(root));
        return changed.stream().map(line -> line.split(GAP, 2)[1]).toList();
    }

    private static List<String> signatures(List<String> jars) throws IOException, ClassNotFoundException {
        Set<String> names = new TreeSet<>();
        for (String jar : jars) {
            try (ZipFile zip = new ZipFile(jar)) {
                zip.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.endsWith(".class"))
                        .forEach(name ->
                                names.add(name.replaceFirst("\\.class$", "").replace('/', '.')));
            }
        }
        List<String> lines = new ArrayList<>();
        for (String name : names) {
            Class<?> type = Class.forName(name, false, Release.class.getClassLoader());
            if (Signatures.isPromised(type)) {
                lines.add(name);
                Signatures.of(type).forEach(line -> lines.add(GAP + line));
            }
        }
        return lines;
    }

    /** In the form of sha256sum. */
    private static List<String> fixtures(Path root) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> modules = Files.list(root)) {
            for (Path resources : modules.map(module -> module.resolve("src/test/resources"))
                    .filter(Files::isDirectory)
                    .sorted()
                    .toList()) {
                try (Stream<Path> files = Files.walk(resources)) {
                    for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                        String name = root.relativize(file).toString().replace('\\', '/');
                        if (name.contains("/fixtures/") || name.endsWith(".model")) {
                            lines.add(checksum(file) + GAP + name);
                        }
                    }
                }
            }
        }
        return lines;
    }

    private static String checksum(Path file) throws IOException {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
