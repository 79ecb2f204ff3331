package io.takt.umsnn;

/** Where the network's tensors live. */
public enum Device {
    /** A CUDA GPU if the libtorch in use finds one, else the CPU. */
    AUTO,
    CPU,
    CUDA
}
