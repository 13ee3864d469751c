package org.ifcseal.internal.tolerant;

import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.model.Model;
import org.jspecify.annotations.Nullable;

/** The digests of one model in each format, each computed when it is first asked for. */
public final class Digests {
  /** The format that a signer uses unless told otherwise. */
  public static final int NEWEST_FORMAT = 2;

  private final Model model;
  private final Object exactLock = new Object();
  private @Nullable ModelDigests exact;
  private @Nullable TolerantDigests tolerant;

  public Digests(Model model) {
    this.model = model;
  }

  public Model model() {
    return model;
  }

  public ModelDigests of(int format) {
    return format == 1 ? exact() : tolerant().digests();
  }

  /** Those of format 1. The threads that compute format 2 may ask for them. */
  public ModelDigests exact() {
    synchronized (exactLock) {
      if (exact == null) {
        exact = ModelDigests.of(model);
      }
      return exact;
    }
  }

  public synchronized TolerantDigests tolerant() {
    if (tolerant == null) {
      tolerant = new TolerantDigests(model, this::exact);
    }
    return tolerant;
  }
}
