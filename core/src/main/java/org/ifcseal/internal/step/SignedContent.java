package org.ifcseal.internal.step;

import org.ifcseal.internal.bytes.Digest;

/** The first {@code length} signed bytes of a file, with their SHA-256. */
public record SignedContent(long length, Digest digest) {}
