// The expected values come from SciPy 1.17.1 and statsmodels 0.15.0, by the calls named.
import assert from "node:assert/strict";
import { correlation } from "./correlation.ts";
import { bestOf, falseDiscoveryRates } from "./multiple_tests.ts";
import {
  normalQuantile,
  normalScores,
  normalTail,
  studentT95,
} from "./normal.ts";
import { Regression } from "./regression.ts";
import { quantile } from "./series.ts";

const STEPS = Array.from({ length: 80 }, (_, i) => i);
const X = STEPS.map((i) => Math.sin(i * i * 0.7));
const W = STEPS.map((i) => Math.cos(i * 1.3));
const Y = STEPS.map((i) => 0.4 * X[i] + Math.sin(i * i * 1.9));

function agree(found, expected, tolerance = 1e-8) {
  assert.equal(found.length, expected.length);
  expected.forEach((value, i) =>
    assert.ok(
      Math.abs(found[i] - value) <= tolerance * Math.abs(value || 1),
      `${found[i]} is not ${value}`,
    )
  );
}

Deno.test("r and its interval agree with scipy.stats.pearsonr", () => {
  const { r, r_low, r_high, p } = correlation(X, Y);
  agree([r, r_low, r_high, p], [
    0.5821467784079746,
    0.4155865063370612,
    0.7109303612917824,
    5.17243170936361e-9,
  ]);
});

Deno.test("A lag pairs the first series with later steps of the second", () => {
  const { n, r, p } = correlation(X, Y, { lag: 2 });
  agree([n, r, p], [78, 0.1680095318204009, 0.14892716644262888]);
});

Deno.test("Series that are wild together get the wider error of OLS's HC3_se", () => {
  const wild = (values) => values.map((v, i) => i % 10 ? v : 5 * v);
  const { r, z, p } = correlation(wild(X), wild(Y));
  agree([r, z, p], [
    0.5798280745514995,
    3.1563482696690737,
    0.001597579817608381,
  ]);
});

Deno.test("A constant or unknown series has no correlation", () => {
  assert.equal(correlation(X, X.map(() => 2)), null);
  assert.equal(correlation(X, X.map(() => NaN)), null);
});

Deno.test("Residuals agree with OLS, even with a redundant column", () => {
  const rest = new Regression(80, [X, W, X.map((x) => 2 * x + 1)]).residuals(Y);
  agree([rest[0], rest[40], rest[79]], [
    -0.21153270742121189,
    -1.1999474554926635,
    0.7593393407626743,
  ]);
});

Deno.test("Robust residuals agree with RLM under HuberT at a fixed scale", () => {
  const spoilt = Y.map((y, i) => i % 17 === 3 ? y + 20 : y);
  const rest = new Regression(80, [X, W]).robustResiduals(spoilt, 1.5, 50);
  agree([rest[0], rest[3], rest[79]], [
    -0.3001674391272498,
    18.958268865200008,
    0.7145247337330901,
  ]);
});

Deno.test("The distributions agree with norm.sf, norm.ppf and t.ppf", () => {
  agree([-1, 0.5, 2.99, 3.01, 8].map(normalTail), [
    0.8413447460685429,
    0.3085375387259869,
    0.0013948872354922468,
    0.0013062384487694675,
    6.22096057427174e-16,
  ]);
  agree([0.001, 0.3, 0.9999].map(normalQuantile), [
    -3.090232306167813,
    -0.5244005127080409,
    3.719016485455709,
  ]);
  agree([7, 30].map(studentT95), [2.364624251592784, 2.0422724563012378], 4e-4);
});

Deno.test("Ranks and quantiles agree with rankdata and numpy.quantile", () => {
  const scores = normalScores([3, 1, 4, 1, 50, NaN]);
  assert.ok(Number.isNaN(scores.pop()));
  agree(scores, [
    0,
    -0.6744897501960817,
    0.43072729929545744,
    -0.6744897501960817,
    0.967421566101701,
  ]);
  agree([quantile([3, 1, 4, 1, 50], 0.9)], [31.6]);
});

Deno.test("Corrections agree with multipletests' fdr_bh and sidak", () => {
  const ps = [0.04, 0.001, 0.03, 0.5, 0.012];
  const qs = falseDiscoveryRates([...ps, null]);
  assert.equal(qs.pop(), null);
  agree(qs, [0.05, 0.005, 0.05, 0.5, 0.03]);
  agree(ps.map((p) => bestOf(p, 5)), [
    0.1846273024,
    0.004990009995001,
    0.1412659743,
    0.96875,
    0.058577176568832,
  ]);
});
