import { notifyError } from '../../state/notices';
import { useSession } from '../../state/session';
import { pictureOfView } from '../../viewport/picture';
import { saveFile } from './save-file';

export async function savePicture(): Promise<void> {
  const stem = useSession.getState().name?.replace(/(?<=.)\.[^.]*$/, '');
  try {
    saveFile(new File([await pictureOfView()], `${stem}.png`, { type: 'image/png' }));
  } catch (error) {
    notifyError('The picture could not be taken', error);
  }
}
