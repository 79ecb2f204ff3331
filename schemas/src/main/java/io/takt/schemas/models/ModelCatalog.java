package io.takt.schemas.models;

import io.takt.core.InvalidInputException;
import io.takt.schemas.avro.ModelManifest;
import io.takt.schemas.avro.ModelPromotion;
import io.takt.schemas.avro.ModelRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the models topic holds: the versions, where their chunks lie, and which version serves. */
public final class ModelCatalog {
    /** The version number that stands for the model bundled with Takt. */
    public static final int BUNDLED = 0;

    static final String SERVING_KEY = "serving";

    private static final String CHUNK_PREFIX = "chunk/";

    private final NavigableMap<Integer, ModelManifest> manifests = new TreeMap<>();
    private final Map<String, Long> chunkOffsets = new HashMap<>();
    private List<Integer> lineage = List.of(BUNDLED);

    ModelCatalog() {}

    static String chunkKey(String sha256, int index) {
        return CHUNK_PREFIX + sha256 + "/" + index;
    }

    static String manifestKey(int version) {
        return "version/" + version;
    }

    static boolean isChunk(String key) {
        return key.startsWith(CHUNK_PREFIX);
    }

    void addChunk(String key, long offset) {
        chunkOffsets.put(key, offset);
    }

    void add(ModelRecord record) {
        if (record.getBody() instanceof ModelManifest manifest && manifest.getVersion() > BUNDLED) {
            manifests.put(manifest.getVersion(), manifest);
        } else if (record.getBody() instanceof ModelPromotion promotion) {
            lineage = Stream.concat(Stream.of(promotion.getVersion()), promotion.getEarlier().stream())
                    .toList();
        }
    }

    void remove(String key) {
        chunkOffsets.remove(key);
        manifests.keySet().removeIf(version -> manifestKey(version).equals(key));
        if (key.equals(SERVING_KEY)) {
            lineage = List.of(BUNDLED);
        }
    }

    public int serving() {
        return lineage.get(0);
    }

    /** The serving version, then those that served before it, latest first. */
    public List<Integer> lineage() {
        return lineage;
    }

    /** Oldest first. */
    public List<ModelManifest> versions() {
        return List.copyOf(manifests.values());
    }

    /** Refuses a version that was never published, or has been cleaned up, as invalid input. */
    public ModelManifest manifest(int version) {
        ModelManifest manifest = manifests.get(version);
        if (manifest == null) {
            throw new InvalidInputException("there is no model version " + version + "; see 'takt models list'");
        }
        return manifest;
    }

    Optional<ModelManifest> withChecksum(String sha256) {
        return manifests.values().stream()
                .filter(manifest -> sha256.contentEquals(manifest.getSha256()))
                .findFirst();
    }

    @Nullable
    Long offsetOf(String chunkKey) {
        return chunkOffsets.get(chunkKey);
    }

    /** The newest manifest is never cleaned up, so no number is given twice. */
    int nextVersion() {
        return manifests.isEmpty() ? 1 : Math.addExact(manifests.lastKey(), 1);
    }

    /** The keys of all but the lineage and the newest versions, and of chunks that belong to none. Manifests first. */
    List<String> obsoleteKeys(int newest) {
        Set<Integer> kept = new HashSet<>(lineage);
        manifests.descendingKeySet().stream().limit(newest).forEach(kept::add);
        List<String> keys = new ArrayList<>();
        Set<String> keptPrefixes = new HashSet<>();
        manifests.forEach((version, manifest) -> {
            if (kept.contains(version)) {
                keptPrefixes.add(CHUNK_PREFIX + manifest.getSha256());
            } else {
                keys.add(manifestKey(version));
            }
        });
        chunkOffsets.keySet().stream()
                .filter(key -> !keptPrefixes.contains(key.substring(0, key.lastIndexOf('/'))))
                .forEach(keys::add);
        return keys;
    }
}
