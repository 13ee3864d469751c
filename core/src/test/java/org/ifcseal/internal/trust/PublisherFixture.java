package org.ifcseal.internal.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ifcseal.internal.trust.Publisher.day;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.x509.Extension;
import org.ifcseal.Fixture;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.cms.Evidence;
import org.ifcseal.internal.net.Fetcher;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** An authority whose lists and answers a test makes itself, with no other program. */
abstract class PublisherFixture extends Fixture {
  static final TestKey CA = lasting("CA").authority().selfSigned();

  Publisher web;
  TestKey holder;

  @BeforeEach
  void startPublisher() throws IOException {
    web = new Publisher();
    holder = withLists().issuedBy(CA);
  }

  @AfterEach
  void stopPublisher() {
    web.close();
  }

  static TestKey.Builder lasting(String name) {
    return TestKey.named(name).valid(day(-100), day(1000));
  }

  /** A certificate that expires on day 100, and whose complete list is at {@code base}. */
  TestKey.Builder withLists() {
    return TestKey.named("Engineer")
        .valid(day(-100), day(100))
        .extension(Extension.cRLDistributionPoints, web.points("base"));
  }

  static Publisher.Draft list(int number, int issued, int next) throws IOException {
    return new Publisher.Draft(CA, number, issued, next);
  }

  OnlineRevocation online(Path cache, Duration ahead) {
    return new OnlineRevocation(
        new Fetcher(Fetcher.USUAL_DEADLINE), cache, Clock.offset(Clock.systemUTC(), ahead));
  }

  OnlineRevocation online() throws IOException {
    return online(Files.createTempDirectory(folder, "cache"), Duration.ZERO);
  }

  static TrustCheck trust(Instant time, OnlineRevocation online, Publisher.Draft... lists)
      throws IOException {
    List<X509CRL> crls = new ArrayList<>();
    for (Publisher.Draft list : lists) {
      crls.add(list.build());
    }
    return new TrustCheck(
        TrustAnchors.of(CA.chain()),
        time,
        new TrustOptions(crls, online, false, certificate -> false, Map.of()));
  }

  Revocation judge(int day, OnlineRevocation online, Publisher.Draft... lists) throws IOException {
    TrustCheck.Judgement judgement =
        trust(day(day), online, lists)
            .signer(holder.certificate(), Evidence.ofCertificates(holder.chain()), day(day));
    assertThat(judgement.isTrusted())
        .as("%s", judgement.findings())
        .isEqualTo(judgement.revocation().state() == Revocation.State.GOOD);
    return judgement.revocation();
  }

  Revocation.State given(Publisher.Draft... lists) throws IOException {
    return judge(0, null, lists).state();
  }

  Revocation.State fetched(Publisher.Draft... atHand) throws IOException {
    return judge(0, online(), atHand).state();
  }
}
