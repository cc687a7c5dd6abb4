// The script of a phone's page while no presentation is on the stage.
import type { ToPhone } from '../messages.ts';
import { Link } from './link.ts';
import { say, show } from './page.ts';
import { reloadIfOutdated } from './phone.ts';

const status = document.querySelector('[role=status]');

new Link<ToPhone, never>({
  hear(message) {
    if (message.type === 'talk') reloadIfOutdated(message);
  },
  changed(isConnected) {
    document.body.toggleAttribute('data-offline', !isConnected);
    if (status) show(status, isConnected ? '' : say('roomOffline'));
  },
});
