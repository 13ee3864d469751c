package org.ifcseal.change;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.regex.Pattern;
import org.ifcseal.io.Bytes;
import org.ifcseal.model.Display;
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

  private static final Pattern DIGEST_TAG = Pattern.compile("[\\w-]{11}");

  private Names() {}

  static String tag(long prefix) {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(ByteBuffer.allocate(Long.BYTES).putLong(prefix).array());
  }

  static long prefix(String name) {
    if (!DIGEST_TAG.matcher(tag(name)).matches()) {
      throw new PatchMismatchException("there is no record " + Display.cut(name));
    }
    return Bytes.longAt(Base64.getUrlDecoder().decode(tag(name)), 0);
  }

  static String tag(String name) {
    return name.substring(name.indexOf('#') + 1);
  }

  static String type(String name) {
    if (name.indexOf('#') < 0) {
      throw new PatchMismatchException(
          "'" + Display.cut(name) + "' is no name of the form Class#tag");
    }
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

  /** The position of an attribute, in a record that has a number of them. */
  static int position(@Nullable Entity entity, String attribute, int count) {
    int position = entity == null ? -1 : entity.position(attribute);
    if (position < 0 && attribute.matches("\\d{1,9}")) {
      position = Integer.parseInt(attribute);
    }
    if (position < 0 || position >= count) {
      throw new PatchMismatchException("there is no attribute " + Display.cut(attribute));
    }
    return position;
  }
}
