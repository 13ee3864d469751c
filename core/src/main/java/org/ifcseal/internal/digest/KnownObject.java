package org.ifcseal.internal.digest;

/** What is kept of an object so that it can be recognised under another GlobalId. */
public record KnownObject(String globalId, String type, ChangeHints hints) {}
