/** The holdings are listed on /watch. */
export const handler = {
  GET: (): Response =>
    new Response(null, { status: 303, headers: { location: "/watch" } }),
};
