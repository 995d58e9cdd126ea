import { useEffect } from "preact/hooks";

/** Asks for the page again, for an answer that the server is still working on. */
export default function Reload({ href }: { href: string }) {
  useEffect(() => {
    const timer = setTimeout(() => location.reload(), 3000);
    return () => clearTimeout(timer);
  }, []);
  return <a href={href}>Look again</a>;
}
