package org.ifcseal.change;

import java.nio.ByteBuffer;
import java.util.Base64;
import org.ifcseal.io.Bytes;
import org.ifcseal.schema.Entity;
import org.jspecify.annotations.Nullable;

/**
 * How a change record spells what it refers to: {@code Class#tag}, or {@code Class#old>new} for a
 * change.
 */
final class Names {
  static final String INSERT = "insert";
  static final String DELETE = "delete";
  static final String MODIFY = "modify";
  static final String SHARED = "shared";
  static final String COPY = "copy";
  static final String LOOSE = "loose";
  static final String STANDING = "standing";
  static final String REPLACE = "replace";

  /** Marks an edit that is made in place, for all users of its record. Only merging has it. */
  static final String IN_PLACE = "inPlace";

  static final String LINKS = "links";
  static final String HOLDER = "holder";
  static final String COUNT = "count";
  static final String AT = "at";
  static final String REF = "ref";
  static final String RANK = "rank";
  static final String OBJECT = "object";

  private Names() {}

  static String tag(long prefix) {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(ByteBuffer.allocate(Long.BYTES).putLong(prefix).array());
  }

  static long prefix(String name) {
    return Bytes.longAt(Base64.getUrlDecoder().decode(tag(name)), 0);
  }

  static String tag(String name) {
    return name.substring(name.indexOf('#') + 1);
  }

  static String type(String name) {
    return name.substring(0, name.indexOf('#'));
  }

  static String change(String before, String after) {
    return before.equals(after) ? before : before + ">" + tag(after);
  }

  static String before(String change) {
    return change.contains(">") ? change.substring(0, change.indexOf('>')) : change;
  }

  static String after(String change) {
    return change.contains(">")
        ? type(change) + "#" + change.substring(change.indexOf('>') + 1)
        : change;
  }

  /** An attribute's name, or its position where the schema has none. */
  static String attribute(@Nullable Entity entity, int position) {
    return entity != null && position < entity.attributes().size()
        ? entity.attributes().get(position).name()
        : String.valueOf(position);
  }

  static int position(@Nullable Entity entity, String attribute) {
    int position = entity == null ? -1 : entity.position(attribute);
    return position < 0 ? Integer.parseInt(attribute) : position;
  }
}
