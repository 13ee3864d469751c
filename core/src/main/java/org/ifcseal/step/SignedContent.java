package org.ifcseal.step;

import org.ifcseal.io.Digest;

/** The first {@code length} signed bytes of a file, with their SHA-256. */
public record SignedContent(long length, Digest digest) {}
