package org.ifcseal.checkin;

import org.bimserver.plugins.deserializers.DeserializeException;
import org.bimserver.plugins.deserializers.DeserializerErrorCode;
import org.ifcseal.io.Plain;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A check-in that leaves no revision. Its message reaches the client. */
public final class Refusal extends DeserializeException {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(Refusal.class);

  private Refusal(String message) {
    super(DeserializerErrorCode.UNKNOWN_DESERIALIZER_ERROR, message);
  }

  /** Makes and logs a refusal. */
  public static Refusal of(String fileName, String reason) {
    LOG.info("IfcSeal refused {}: {}", Plain.line(fileName), Plain.line(reason));
    return new Refusal("IfcSeal refused the check-in. " + Plain.line(reason));
  }
}
