export type ActionResult = { ok: boolean; message?: string; fieldErrors?: Record<string, string> };

/** A server action as `staffAction` makes them. */
export type Action = (formData: FormData) => Promise<ActionResult>;
