package io.takt.umsnn;

/** Where the network's tensors live. */
public enum Device {
    /** A CUDA GPU if this build can use one, else the CPU. */
    AUTO,
    CPU,
    CUDA
}
