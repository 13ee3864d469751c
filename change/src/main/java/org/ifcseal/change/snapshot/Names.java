package org.ifcseal.change.snapshot;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.regex.Pattern;
import org.ifcseal.change.patch.PatchMismatchException;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.schema.Entity;
import org.jspecify.annotations.Nullable;

/**
 * How a change record spells what it refers to: {@code Class#tag}, or {@code Class#old>new} for a
 * change.
 */
public final class Names {
  public static final String INSERT = "insert";
  public static final String DELETE = "delete";
  public static final String MODIFY = "modify";
  public static final String SHARED = "shared";
  public static final String COPY = "copy";
  public static final String LOOSE = "loose";
  public static final String STANDING = "standing";
  public static final String REPLACE = "replace";

  /** Marks an edit that is made in place, for all users of its record. Only merging has it. */
  public static final String IN_PLACE = "inPlace";

  public static final String LINKS = "links";
  public static final String HOLDER = "holder";
  public static final String COUNT = "count";
  public static final String AT = "at";
  public static final String REF = "ref";
  public static final String RANK = "rank";
  public static final String OBJECT = "object";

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

  public static String tag(String name) {
    return name.substring(name.indexOf('#') + 1);
  }

  public static String type(String name) {
    if (name.indexOf('#') < 0) {
      throw new PatchMismatchException(
          "'" + Display.cut(name) + "' is no name of the form Class#tag");
    }
    return name.substring(0, name.indexOf('#'));
  }

  public static String change(String before, String after) {
    return before.equals(after) ? before : before + ">" + tag(after);
  }

  public static String before(String change) {
    return change.contains(">") ? change.substring(0, change.indexOf('>')) : change;
  }

  public static String after(String change) {
    return change.contains(">")
        ? type(change) + "#" + change.substring(change.indexOf('>') + 1)
        : change;
  }

  /** An attribute's name, or its position where the schema has none. */
  public static String attribute(@Nullable Entity entity, int position) {
    return entity != null && position < entity.attributes().size()
        ? entity.attributes().get(position).name()
        : String.valueOf(position);
  }

  /** The position of an attribute, in a record that has a number of them. */
  public static int position(@Nullable Entity entity, String attribute, int count) {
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
