package io.takt.streams.planner;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;

/** Holds each shard's store of closed jobs to about 12 MB of memory, from 100. Public only so that Kafka can make one. */
public final class SmallRocksDb implements RocksDBConfigSetter {
    private static final long BYTES = 4 << 20;

    private final Cache cache = new LRUCache(BYTES);

    @Override
    public void setConfig(String store, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        options.setTableFormatConfig(table.setBlockCache(cache));
        options.setWriteBufferSize(BYTES);
        options.setMaxWriteBufferNumber(2);
        // Nearly every look-up is for an id that is not there.
        options.setMemtablePrefixBloomSizeRatio(0.05);
        options.setMemtableWholeKeyFiltering(true);
    }

    @Override
    public void close(String store, Options options) {
        cache.close();
    }
}
