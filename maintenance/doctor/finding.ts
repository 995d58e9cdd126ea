import { describeError } from "../../shared/errors.ts";
import { hideSecrets } from "../../shared/telemetry/log.ts";

/** What one check of `doctor` found. A warning does not stop Editwire from running. */
export interface Finding {
  check: string;
  status: "ok" | "warning" | "problem";
  detail: string;
  /** What to do; null when all is well. */
  fix: string | null;
}

export function ok(check: string, detail: string): Finding {
  return { check, status: "ok", detail, fix: null };
}

export function warning(check: string, detail: string, fix: string): Finding {
  return { check, status: "warning", detail, fix };
}

export function problem(check: string, cause: unknown, fix: string): Finding {
  return {
    check,
    status: "problem",
    detail: hideSecrets(describeError(cause)),
    fix,
  };
}

/** Fixes, each with the wording of the errors that call for it. */
export type Remedies = [symptom: RegExp, fix: string][];

/** A problem, with the first remedy that fits it. */
export function diagnose(
  check: string,
  error: unknown,
  remedies: Remedies,
  otherwise: string,
): Finding {
  const remedy = remedies.find(([symptom]) =>
    symptom.test(describeError(error))
  );
  return problem(check, error, remedy?.[1] ?? otherwise);
}
