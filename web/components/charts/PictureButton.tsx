import { savePicture } from "../../charts/picture.ts";

/** Downloads the `figure` around it. Works inside an island. */
export function PictureButton({ name }: { name: string }) {
  return (
    <button
      type="button"
      class="quiet needs-script"
      aria-label={`PNG of ${name}`}
      onClick={({ currentTarget }) => {
        const figure = currentTarget.closest("figure");
        if (figure) savePicture(figure, name);
      }}
    >
      PNG
    </button>
  );
}
