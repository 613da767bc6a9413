export default function (z) {
  const order = z.object({
    id: z.uuid(),
    items: z.array(z.object({ name: z.string().min(2), count: z.coerce.number().int() })).max(3),
    payment: z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("cash") }),
      z.object({ kind: z.literal("card"), digits: z.string().regex(/^\d{4}$/) }),
    ]),
    note: z.string().trim().default("none"),
  });
  const good = {
    id: "0b9c7a52-6f3d-4c1e-9a57-2d8e4f6b1c30",
    items: [{ name: "tea", count: "2" }],
    payment: { kind: "cash" },
  };
  const bad = { id: "1", items: [{ name: "t", count: 1.5 }], payment: { kind: "card" } };
  return [order.parse(good), z.prettifyError(order.safeParse(bad).error), z.toJSONSchema(order)];
}
