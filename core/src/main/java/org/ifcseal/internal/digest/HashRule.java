package org.ifcseal.internal.digest;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.io.Resource;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Type;

/**
 * How the records of one entity are hashed. Sets of attributes are bit masks over their positions.
 *
 * @param keyword the entity's keyword, as it enters a digest
 * @param ignored attributes that a re-export shuffles
 * @param types the type of each attribute that the schema knows
 * @param owners for a link, the attributes whose members own it
 * @param byContent attributes in which an object counts by its content
 * @param only if not 0, all that the owners cover
 */
@SuppressWarnings("ArrayRecordComponent") // read for every record; never compared or shared
public record HashRule(
    byte[] keyword, long ignored, Type[] types, long owners, long byContent, long only) {
  private static final long GLOBAL_ID = 1;
  private static final long OWNER_HISTORY = 2;
  private static final Map<String, List<String>> LINKS = new HashMap<>();

  static {
    for (String line : Resource.lines(HashRule.class, "links.txt")) {
      List<String> words = List.of(line.split(" ", -1));
      LINKS.put(words.get(0), words.subList(1, words.size()));
    }
  }

  /** The rule for each of a model's keywords. */
  static HashRule[] forKeywords(Model model) {
    List<String> keywords = model.records().keywords();
    HashRule[] rules = new HashRule[keywords.size()];
    for (int i = 0; i < rules.length; i++) {
      byte[] keyword = keywords.get(i).getBytes(US_ASCII);
      Entity entity = model.entityOfKeyword(i);
      rules[i] =
          entity == null ? new HashRule(keyword, 0, new Type[0], 0, 0, 0) : of(keyword, entity);
    }
    return rules;
  }

  private static HashRule of(byte[] keyword, Entity entity) {
    long ignored = 0;
    if (entity.isA("IfcRoot")) {
      ignored = entity.isA("IfcObjectDefinition") ? OWNER_HISTORY : OWNER_HISTORY | GLOBAL_ID;
    }
    Type[] types = new Type[entity.attributes().size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = entity.attributes().get(i).type();
    }
    long owners = 0;
    long byContent = 0;
    long only = 0;
    for (String word : link(entity)) {
      long attribute = mask(entity, word.substring(word.indexOf('=') + 1));
      if (word.startsWith("content=")) {
        byContent |= attribute;
      } else if (word.startsWith("only=")) {
        only |= attribute;
      } else {
        owners |= attribute;
      }
    }
    return new HashRule(keyword, ignored, types, owners, byContent, only);
  }

  private static List<String> link(Entity entity) {
    for (String name : entity.lineage()) {
      List<String> words = LINKS.get(name);
      if (words != null) {
        return words;
      }
    }
    return List.of();
  }

  public static long mask(Entity entity, String... attributes) {
    long mask = 0;
    for (String attribute : attributes) {
      int position = entity.position(attribute);
      mask |= position < 0 ? 0 : 1L << position;
    }
    return mask;
  }

  public static boolean has(long mask, int position) {
    return position < Long.SIZE && (mask >>> position & 1) != 0;
  }
}
